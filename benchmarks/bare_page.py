"""The rival of the `felt` benchmark: one field and one chart. `?lean` draws it without Plotly Express."""

import plotly.express as px
import plotly.graph_objects as go
import streamlit as st

bars = {"x": [st.sidebar.number_input("Value", value=1.0), *range(1, 10)], "y": list("abcdefghij"), "orientation": "h"}
st.plotly_chart(go.Figure(go.Bar(**bars)) if "lean" in st.query_params else px.bar(**bars))
