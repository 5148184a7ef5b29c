"""GINsim's regulatory graphs and archives."""
