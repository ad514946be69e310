# Times shapes::procGPA on doubles in C order: Rscript procgpa.R FILE.npy SPECIMENS LANDMARKS DIMENSIONS
options(rgl.useNULL = TRUE)
suppressMessages(library(shapes))
args <- commandArgs(trailingOnly = TRUE)
sides <- as.integer(args[4:2])
input <- file(args[1], "rb")
invisible(seek(input, file.size(args[1]) - 8 * prod(sides)))
x <- aperm(array(readBin(input, "double", prod(sides), endian = "little"), sides), c(2, 1, 3))
close(input)

# Without distances and principal components, which OTSM's timed call does not compute either.
seconds <- Inf
for (round in 1:3) {
  taken <- system.time(fit <- procGPA(x, scale = FALSE, distances = FALSE, pcaoutput = FALSE))[["elapsed"]]
  seconds <- min(seconds, taken)
}
cat(sprintf("seconds: %.4f\nsquares: %.15g\n", seconds, sum(sweep(fit$rotated, 1:2, apply(fit$rotated, 1:2, mean))^2)))
