// MC under the name that most programs load it by. It makes Cintcode, whatever the host.

SECTION "mci386"

GET "package.b"
