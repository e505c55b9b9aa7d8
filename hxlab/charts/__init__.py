"""Charts are described once, and drawn by Plotly for the screen or Matplotlib for files."""
