"""Word and Excel files of a page. Their libraries are imported only when one is asked for."""
