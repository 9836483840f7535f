read target
[ "$target" = 3 ] && [ -f hold ] && sleep 20
echo $((target + 8))
