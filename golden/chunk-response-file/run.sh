echo 'int answer(void); int main(void) { return answer(); }' > main.c
echo 'int answer(void) { return 42; }' > answer.c
make -s && ./app
echo $?
