make TAG=2.0 && cat compose.yml
