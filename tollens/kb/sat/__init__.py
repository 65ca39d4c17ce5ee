"""What the folders that search for models share: an oracle, cores, backbones, lists of models."""
