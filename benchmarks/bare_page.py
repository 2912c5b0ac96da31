"""The least that a Streamlit page can do: a slider, and fixed bars whose title shows its value."""

import plotly.graph_objects as go
import streamlit as st

count = int(st.query_params.get("bars", 24))
q = st.slider("q", -1.0, 2.9, 1.5, 0.05)
st.plotly_chart(go.Figure(go.Bar(y=[1 + index % 7 for index in range(count)]), {"title": {"text": f"q = {q}"}}))
