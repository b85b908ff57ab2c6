(?x)
  (?<key> (?&word) ) = (?<value> [0-9]+ )  # a setting
