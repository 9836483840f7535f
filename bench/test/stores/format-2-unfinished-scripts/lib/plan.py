FIRST = "R"
