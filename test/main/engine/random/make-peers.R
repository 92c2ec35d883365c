# Writes r.peers.json: Rscript make-peers.R > r.peers.json
kinds <- c(`mersenne-twister` = "Mersenne-Twister", `knuth-taocp-2002` = "Knuth-TAOCP-2002", `wichmann-hill` = "Wichmann-Hill")
places <- c(1, 2, 100, 101, 624, 625, 5000)
list_of <- function(x) paste0("[", paste(sprintf("%.17g", x), collapse = ","), "]")
streams <- unlist(lapply(names(kinds), function(name) lapply(c(0, 123, 2147483647), function(seed) {
  set.seed(seed, kind = kinds[[name]])
  sprintf('{"generator":"%s","seed":%.0f,"draws":%s}', name, seed, list_of(runif(max(places))[places]))
})))
set.seed(123, kind = "Wichmann-Hill")
far <- tail(runif(6953599 + 3), 3)
cat(sprintf('{"places":%s,"wichmannHillSecondStream":%s,"streams":[\n%s]}\n', list_of(places), list_of(far), paste(streams, collapse = ",\n")))
