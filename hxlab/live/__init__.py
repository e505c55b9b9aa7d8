"""The stage: the key figures and the first chart, which follow a slider in the browser."""
