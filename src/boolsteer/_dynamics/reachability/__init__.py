"""What can be reached under an update: walks, and closed sets that show there is none."""
