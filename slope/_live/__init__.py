"""The live page: a local server, and in `page/` what the browser runs. All engineering is done on this side."""
