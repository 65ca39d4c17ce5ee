"""Experiments that measure the engines."""
