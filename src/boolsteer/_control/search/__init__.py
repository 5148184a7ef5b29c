"""The one search: `enumeration` proposes, `loop` judges and learns, and `parallel` spreads that over processes."""
