"""Stories as pictures: layout, palette, the pyvis scene and the player."""
