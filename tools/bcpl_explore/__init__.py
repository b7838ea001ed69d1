"""bcpl-explore: one page of HTML that shows a source beside every stage of its compilation.

stages      run the real tools, and keep what they print
code        their listings -> rows, each with its source line and its meaning
messages    the compiler's messages -> rows
source      the source and its GET files -> rows, with the counts that `profiles` reads
page        panes of rows -> HTML, with page.css and page.js inside it
"""
