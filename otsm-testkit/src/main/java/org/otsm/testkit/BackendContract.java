package org.otsm.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.otsm.testkit.Plain.assertClose;
import static org.otsm.testkit.Plain.assertOrthonormal;
import static org.otsm.testkit.Plain.gaussian;
import static org.otsm.testkit.Plain.product;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.Svd;

/** What every {@link Backend} must do. */
public abstract class BackendContract {
    /** Sizes on both sides of common block sizes. */
    private static final List<Integer> SIZES = List.of(1, 2, 3, 17, 64, 65, 131, 203);

    private static final List<Double> SCALES = List.of(1e-60, 1.0, 1e60);

    /** For subclasses. */
    protected BackendContract() {}

    /** Returns the backend under test. */
    protected abstract Backend backend();

    private Backend loaded() {
        Backend backend = backend();
        backend.load();
        return backend;
    }

    @Test
    void productsFollowTheirDefinition() {
        for (int n : List.of(1, 3, 17, 301)) {
            Matrix a = gaussian(n + 2, n, n);
            Matrix b = gaussian(n, 2 * n + 1, -n);
            assertClose(loaded().multiply(a, b), product(a, b), 1e-11);
            MatrixBuffer target = gaussian(a.rows(), b.columns(), 0).toBuffer();
            loaded().multiply(a, b, target);
            assertClose(target, product(a, b), 1e-11);
            Matrix gram = loaded().gram(b);
            assertClose(gram, product(b.transpose(), b), 1e-11);
            assertThat(gram).isEqualTo(gram.transpose());
        }
    }

    @Test
    void aPartOfAProductIsAddedToItsRowsAlone() {
        Matrix a = gaussian(130, 120, 1);
        Matrix b = gaussian(120, 90, 2);
        Matrix before = gaussian(130, 90, 3);
        Matrix part = product(a.slice(7, 111, 5, 104), b.rowRange(5, 104));
        for (int round = 0; round < 2; round++) {
            MatrixBuffer sum = before.toBuffer();
            loaded().addProduct(sum, a, b, 7, 111, 5, 104);
            assertClose(
                    sum,
                    Matrix.of(130, 90, (i, j) -> before.get(i, j) + (i >= 7 && i < 111 ? part.get(i - 7, j) : 0)),
                    1e-11);
        }
    }

    @Test
    void eigenvaluesOfTheSecondDifferenceAreKnownAndDescendBySign() {
        for (int n : SIZES) {
            for (double scale : SCALES) {
                Matrix matrix = Matrix.of(n, n, (i, j) -> Math.abs(i - j) == 1 ? scale : 0);
                Eigen eigen = loaded().eigen(matrix);
                for (int k = 0; k < n; k++) {
                    assertThat(eigen.value(k) / scale)
                            .isCloseTo(2 * Math.cos((k + 1) * Math.PI / (n + 1)), within(1e-13));
                }
                assertOrthonormal(eigen.vectors());
                assertClose(product(matrix, eigen.vectors()), eigen.scaledVectors(value -> value), 1e-12 * scale);
            }
        }
    }

    @Test
    void eigenvectorsOfRepeatedEigenvaluesAreOrthonormal() {
        for (int n : SIZES) {
            for (Matrix factor : awkward(n + 3, n)) {
                Matrix matrix = product(factor.transpose(), factor);
                Eigen eigen = loaded().eigen(matrix);
                assertOrthonormal(eigen.vectors());
                assertClose(
                        product(matrix, eigen.vectors()), eigen.scaledVectors(value -> value), 1e-13 * matrix.norm());
            }
        }
    }

    @Test
    void singularValueDecompositionsRebuildTallWideAndDeficientMatrices() {
        for (int n : SIZES) {
            for (Matrix tall : awkward(n + 3, n)) {
                for (Matrix matrix : List.of(tall, tall.transpose())) {
                    Svd svd = loaded().svd(matrix);
                    assertOrthonormal(svd.left());
                    assertOrthonormal(svd.right());
                    assertThat(IntStream.range(0, n).mapToObj(svd::value).toList())
                            .allMatch(value -> value >= 0)
                            .isSortedAccordingTo(Comparator.reverseOrder());
                    Matrix scaled =
                            Matrix.of(matrix.rows(), n, (i, k) -> svd.left().get(i, k) * svd.value(k));
                    assertClose(product(scaled, svd.right().transpose()), matrix, 1e-13 * matrix.norm());
                }
            }
        }
    }

    @Test
    void aBasisIsCompleteEvenForDependentColumns() {
        for (int n : SIZES) {
            for (Matrix matrix : awkward(2 * n, n)) {
                Matrix basis = loaded().orthonormalBasis(matrix);
                assertThat(basis.columns()).isEqualTo(n);
                assertOrthonormal(basis);
                Matrix r = product(basis.transpose(), matrix);
                assertClose(r, Matrix.of(n, n, (i, j) -> i > j ? 0 : r.get(i, j)), 1e-13 * matrix.norm());
                assertClose(product(basis, product(basis.transpose(), matrix)), matrix, 1e-13 * matrix.norm());
            }
        }
    }

    private static List<Matrix> awkward(int rows, int columns) {
        Matrix full = gaussian(rows, columns, rows);
        return List.of(
                full,
                full.times(1e-60),
                full.times(0),
                product(gaussian(rows, 1, 1), gaussian(1, columns, 2)),
                Matrix.of(rows, columns, (i, j) -> j % 2 == 0 ? 0 : full.get(i, j)),
                Matrix.of(rows, columns, (i, j) -> full.get(i, j) * Math.pow(10, -(j % 18))));
    }

    @Test
    void choleskyMeetsItsErrorBoundAndReadsOnlyTheLowerTriangle() {
        for (int n : List.of(1, 2, 17, 64, 65, 450)) {
            Matrix root = gaussian(n + 1, n, n);
            Matrix matrix = product(root.transpose(), root);
            MatrixBuffer lower = MatrixBuffer.zeros(n, n);
            try (Backend.Factor factor = cholesky(Matrix.of(n, n, (i, j) -> i < j ? Double.NaN : matrix.get(i, j)))
                    .orElseThrow()) {
                for (int j = 0; j < n; j++) {
                    factor.copyColumn(j, lower.column(j));
                }
            }
            // Twice the promise, since the product that checks it rounds as well.
            double allowed = 2 * (n + 4) * 0x1p-53 * matrix.largestEntry();
            assertClose(product(lower, lower.transpose()), matrix, allowed);
        }
    }

    @Test
    void choleskyTellsABarelyNegativeEigenvalueFromABarelyPositiveOneAtAnyScale() {
        for (int n : SIZES) {
            Matrix v = gaussian(n, 1, n);
            Matrix projector = product(v, v.transpose()).times(1 / v.dot(v));
            for (double scale : SCALES) {
                for (double least : new double[] {-1e-11, 1e-11}) {
                    Optional<Backend.Factor> factor = cholesky(
                            Matrix.identity(n, n).plus(least - 1, projector).times(scale));
                    factor.ifPresent(Backend.Factor::close);
                    assertThat(factor.isPresent()).isEqualTo(least > 0);
                }
            }
        }
    }

    @Test
    void singlePrecisionIfOfferedMeetsItsErrorBoundAndFactorsNothingIndefinite() {
        for (int n : List.of(1, 2, 17, 64, 65, 83, 600)) {
            Matrix root = gaussian(2 * n, n, n);
            Matrix matrix = product(root.transpose(), root);
            MatrixBuffer lower = MatrixBuffer.zeros(n, n);
            Matrix lowerOnly = Matrix.of(n, n, (i, j) -> i < j ? Double.NaN : matrix.get(i, j));
            boolean[] offered = {false};
            Optional<Backend.Factor> factored = loaded().singleCholesky(n, (j, target) -> {
                offered[0] = true;
                lowerOnly.copyColumn(j, target);
            });
            assertThat(factored.isPresent()).isEqualTo(offered[0]);
            if (factored.isEmpty()) {
                continue;
            }
            try (Backend.Factor factor = factored.get()) {
                for (int j = 0; j < n; j++) {
                    factor.copyColumn(j, lower.column(j));
                }
            }
            Matrix sizes = Matrix.of(n, n, (i, j) -> Math.abs(lower.get(i, j)));
            Matrix allowed = product(sizes, sizes.transpose()).times((n + 6) * 0x1p-24);
            Matrix error = product(lower, lower.transpose()).plus(-1, matrix);
            assertThat(Matrix.of(n, n, (i, j) -> error.get(i, j) / allowed.get(i, j))
                            .largestEntry())
                    .isLessThanOrEqualTo(1);
            for (double bad : new double[] {-1, 1e60, Double.NaN}) {
                Matrix spoilt = Matrix.of(
                        n, n, (i, j) -> i == n - 1 && j == 0 ? bad * matrix.largestEntry() * 2 : matrix.get(i, j));
                assertThat(loaded().singleCholesky(n, spoilt::copyColumn)).isEmpty();
            }
        }
    }

    @Test
    void nonFiniteEntriesAreRefusedAndNeverFactored() {
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
            for (int row : List.of(3, 70)) {
                Matrix matrix = Matrix.of(
                        80, 80, (i, j) -> Math.max(i, j) == row && Math.min(i, j) == 3 ? bad : i == j ? 1 : 0);
                assertThat(cholesky(matrix)).isEmpty();
                assertThatThrownBy(() -> loaded().eigen(matrix)).isInstanceOf(IllegalArgumentException.class);
                assertThatThrownBy(() -> loaded().svd(matrix)).isInstanceOf(IllegalArgumentException.class);
                assertThatThrownBy(() -> loaded().orthonormalBasis(matrix))
                        .isInstanceOf(IllegalArgumentException.class);
            }
        }
    }

    @Test
    void concurrentCallersGetTheBitsOfASingleOne() {
        Backend backend = loaded();
        Matrix matrix = gaussian(60, 40, 1);
        Matrix alone = backend.eigen(backend.gram(matrix)).vectors();
        assertThat(IntStream.range(0, 32)
                        .parallel()
                        .mapToObj(k -> backend.eigen(backend.gram(matrix)).vectors()))
                .containsOnly(alone);
    }

    private Optional<Backend.Factor> cholesky(Matrix matrix) {
        return loaded().cholesky(matrix.rows(), matrix::copyColumn);
    }
}
