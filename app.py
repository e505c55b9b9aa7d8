"""The home page. Start the dashboard with `streamlit run app.py`."""

from hxlab.ui.home import show_home

show_home()
