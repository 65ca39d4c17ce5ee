"""What the folders that search for models share."""
