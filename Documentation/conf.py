# SPDX-License-Identifier: GPL-2.0

project = "panel-auo-156"
highlight_language = "none"
html_show_copyright = False
