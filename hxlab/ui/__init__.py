"""The Streamlit shell that every page calls."""
