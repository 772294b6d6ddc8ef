make .gitignore && cat .gitignore
