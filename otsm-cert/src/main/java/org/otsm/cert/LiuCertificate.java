package org.otsm.cert;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.otsm.api.Bound;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Candidate;
import org.otsm.api.spi.Certificate;
import org.otsm.api.spi.Context;

/**
 * The condition of Liu, Wang and Wang (2015, Theorem 2.4): 𝓛 = diag(I ⊗ Λᵢ) − S ⊗ I ⪰ 0, of order rD. Every feasible
 * point gives 𝓛 the value Σ tr Λᵢ − 2f, so f ≤ ½ Σ tr Λᵢ − (m·r/2) λmin(𝓛). For r = 1 it is the paper's certificate; for
 * r &gt; 1 it is seldom met.
 */
public final class LiuCertificate implements RefutingCertificate {
    @Override
    public String name() {
        return "liu";
    }

    @Override
    public String description() {
        return "The certificate of Liu, Wang and Wang";
    }

    @Override
    public void requireSuitable(TraceSum sum) {
        double order = (double) sum.rank() * sum.blocks().dimension();
        InputException.requireMemory("the certificate \"liu\" (unlike \"wzl\")", 2.0 * Double.BYTES * order * order);
    }

    @Override
    public Certificate quickTest() {
        return new AutoCertificate();
    }

    @Override
    public Optional<Bound> bound(Candidate candidate) {
        TraceSum sum = candidate.sum();
        if (sum.operator().largestEntry() == 0) {
            return Optional.of(Bound.of(name(), 0, Bound.Evidence.DECOMPOSITION));
        }

        List<Matrix> multipliers = IntStream.range(0, sum.blocks().count())
                .mapToObj(i -> sum.multiplier(candidate.point(), candidate.gradient(), i))
                .toList();
        Matrix identity = Matrix.identity(sum.rank(), sum.rank());
        double trace = multipliers.stream().mapToDouble(identity::dot).sum();
        double rounding = Rounding.of(sum.rank() + 4)
                * sum.rank()
                * multipliers.stream().mapToDouble(Matrix::norm).sum();
        SpectralBound spectral = new SpectralBound(
                name(),
                candidate,
                new Kronecker(sum, multipliers, candidate.context()),
                (trace + rounding) / 2,
                multipliers.size() * sum.rank() / 2.0,
                1,
                multipliers.stream().mapToDouble(Matrix::norm).max().orElseThrow() + sum.scale());
        return spectral.close().or(spectral::bound);
    }

    /** −𝓛, on D × r matrices that are read row by row. */
    private record Kronecker(TraceSum sum, List<Matrix> multipliers, Context context) implements Ceiling {
        @Override
        public LinearMap matrix() {
            return (x, target) -> IntStream.range(0, x.columns()).forEach(column -> multiply(x, column, target));
        }

        private void multiply(MatrixView x, int column, MatrixBuffer target) {
            Blocks blocks = sum.blocks();
            int rank = sum.rank();
            Matrix w = Matrix.of(blocks.dimension(), rank, (i, k) -> x.get(i * rank + k, column));
            MatrixBuffer image = sum.gradient(w).toBuffer();
            for (int i = 0; i < blocks.count(); i++) {
                image.addProduct(w, multipliers.get(i).times(-1), blocks.start(i), blocks.end(i), 0, rank);
            }
            Arrays.setAll(target.column(column), place -> image.get(place / rank, place % rank));
        }

        @Override
        public int order() {
            return sum.rank() * sum.blocks().dimension();
        }

        @Override
        public double cost() {
            return Math.pow(order(), 3) / 3;
        }

        @Override
        public boolean deflates() {
            return false;
        }

        @Override
        public OptionalDouble prove(double level, Matrix deflation, double enough) {
            int rank = sum.rank();
            OperatorColumns columns = new OperatorColumns(sum.operator());
            double[] largest = {0};
            Backend.Columns matrix = (j, target) -> {
                int row = j / rank;
                double[] column = columns.get(row);
                Matrix multiplier = multipliers.get(sum.blocks().containing(row));
                Arrays.fill(target, 0);
                for (int i = row; i < column.length; i++) {
                    target[i * rank + j % rank] = -column[i];
                }
                for (int k = 0; k < rank; k++) {
                    target[row * rank + k] += multiplier.get(k, j % rank);
                }
                target[j] += level;
                largest[0] = Math.max(largest[0], Math.abs(column[row]) + multiplier.largestEntry() + Math.abs(level));
            };
            return SemidefiniteProof.slack(context, order(), matrix, enough).stream()
                    .map(slack -> slack + Rounding.of(2) * largest[0])
                    .findAny();
        }
    }
}
