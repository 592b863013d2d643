"""Prices, their settlement, the controller that trades on them, and what a plant is worth."""
