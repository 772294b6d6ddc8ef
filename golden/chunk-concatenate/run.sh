mkdir parts
seq 2000 > want
split -l 1 -a 4 want "parts/$(printf '%080d' 0)"
make && cmp want joined.txt && echo same
