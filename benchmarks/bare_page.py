"""The least that Streamlit can do: one slider, and as many one-line charts as the address says."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

st.set_page_config(layout="wide")
slope = st.sidebar.slider("Slope", 0.5, 3.0, 1.6, 0.02)
x = np.linspace(0, 3, 121)
for number in range(int(st.query_params["charts"])):
    st.plotly_chart(go.Figure(go.Scatter(x=x, y=np.sin(slope * x + number))), key=str(number))
