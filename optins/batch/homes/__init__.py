"""Studies of homes: advice on each row of a landlord's sheet."""
