package org.otsm.bench;

import java.util.List;

/** Three passes of sliding 980 of 1,000 points on a surface: the whole command in a heap of 1 GB, beside the same steps in NumPy. */
final class SlidingStudy {
    private SlidingStudy() {}

    static void run(int specimens) {
        Markdown.header("Specimens", "NumPy", "OTSM", "×");
        Shell.Finished peer = Shell.python("sliding.py", specimens, 1000, 20, 3);
        Shell.Finished ours = Shell.otsm(
                "-Xmx1g",
                List.of(
                        "procrustes",
                        "sliding.npy",
                        "--scale",
                        "unit",
                        "--surface",
                        "sliding.txt",
                        "--require-global"));
        double squares = ours.number("Sum of squares about the mean");
        if (!(Math.abs(squares / peer.number("sumOfSquares") - 1) < 1e-4)) {
            throw new IllegalStateException("the sum of squares is " + squares + ", but NumPy gives " + peer.out());
        }
        Markdown.row(
                specimens,
                Timing.format(peer.number("seconds")),
                Timing.format(ours.seconds()),
                Timing.ratio(peer.number("seconds"), ours.seconds()));
    }
}
