from hxlab.ui.shell import show_study

show_study("oil_cooler_design")
