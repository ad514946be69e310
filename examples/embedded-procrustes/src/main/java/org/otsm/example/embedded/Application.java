package org.otsm.example.embedded;

import com.google.inject.Guice;
import com.google.inject.Inject;
import com.google.inject.Injector;
import java.util.List;
import java.util.Locale;
import org.otsm.api.linalg.Matrix;
import org.otsm.core.Otsm;
import org.otsm.core.OtsmModule;
import org.otsm.procrustes.Landmarks;
import org.otsm.procrustes.Procrustes;
import org.otsm.procrustes.ProcrustesResult;

/** Superimposes three triangles: first with an entry point of its own, then with one from the host's injector. */
public final class Application {
    private static final Landmarks TRIANGLES = Landmarks.of(List.of(
            Matrix.ofRows(new double[][] {{0, 0}, {4, 0}, {0, 3}}),
            Matrix.ofRows(new double[][] {{1, 1}, {1, 5}, {-2, 1}}),
            Matrix.ofRows(new double[][] {{0, 0}, {-8, 0}, {0, -6}})));

    private final Otsm otsm;

    @Inject
    Application(Otsm otsm) {
        this.otsm = otsm;
    }

    String superimpose() {
        ProcrustesResult result = otsm.solve(Procrustes.of(TRIANGLES));
        return String.format(
                Locale.ROOT,
                "sum of squares %.6f, %s, on %s",
                result.sumOfSquares(),
                result.verdict().id(),
                result.solution().backends());
    }

    /** Prints the answer twice. */
    public static void main(String[] args) {
        try (Otsm otsm = Otsm.builder().build()) {
            System.out.println("By hand: " + new Application(otsm).superimpose());
        }
        Injector host = Guice.createInjector(new OtsmModule());
        try {
            System.out.println(
                    "Injected: " + host.getInstance(Application.class).superimpose());
        } finally {
            host.getInstance(Otsm.class).close();
        }
    }
}
