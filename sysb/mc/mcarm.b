// MC under the name that programs for ARM load it by. It makes Cintcode, whatever the host.

SECTION "mcarm"

GET "package.b"
