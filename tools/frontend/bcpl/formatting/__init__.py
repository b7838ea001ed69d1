"""The formatter, as a library. `formatter.formatted` gives a file in the one style.

It changes only the white space within lines, so every token stays on its line.

    reading     the dialect in which the file is well formed, found without its headers
    pieces      the text as lines of tokens and comments, each with the column that it had
    structure   each token's role, and where it would belong if it started a line
    expression  the landmarks of a command, for its further lines
    indenting   from that, the place of each line, comments and directives included
    spacing     the space between two pieces
    alignment   the pieces that the author has set one above another
    columns     from all of those, the column of each piece, and so the new text
    saving      that text in the file's own encoding and line ends
"""
