"""The rival of the `felt` benchmark: the least that Streamlit can do, one field and one chart."""

import plotly.graph_objects as go
import streamlit as st

value = st.sidebar.number_input("Value", value=1.0)
st.plotly_chart(go.Figure(go.Bar(x=[value, *range(1, 10)], y=list("abcdefghij"), orientation="h")))
