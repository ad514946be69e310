package org.otsm.cert;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.otsm.api.Bound;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.Operator;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Candidate;
import org.otsm.api.spi.Certificate;

class CertificatesTest {
    private static final Blocks SIGNS = Blocks.uniform(7, 1);

    private final PlainContext context = new PlainContext();

    static List<Certificate> all() {
        return List.of(
                new AutoCertificate(),
                new WzlCertificate(),
                new SdpCertificate(),
                new LiuCertificate(),
                new TenBergeCertificate());
    }

    private static Matrix signs(int bits) {
        return Matrix.of(7, 1, (i, j) -> ((bits >> i) & 1) * 2 - 1);
    }

    private PlainCandidate at(Operator operator, Matrix point) {
        return PlainCandidate.of(operator, point, Manifold.Kind.STIEFEL, context);
    }

    @ParameterizedTest
    @MethodSource("all")
    void aBoundCoversEveryPointHoweverLowTheEstimatesAre(Certificate certificate) {
        for (int seed = 0; seed < 30; seed++) {
            context.underestimate = seed % 3 * 5;
            Stored factored = Stored.factored(SIGNS, 3, seed);
            Operator operator = seed % 2 == 0 ? factored : Stored.of(SIGNS, factored.s());
            double optimum = IntStream.range(0, 128)
                    .mapToDouble(bits -> signs(bits).dot(factored.s().times(signs(bits))) / 2)
                    .max()
                    .orElseThrow();
            Bound bound = certificate.bound(at(operator, signs(seed))).orElseThrow();
            assertThat(bound.value()).isGreaterThanOrEqualTo(optimum);
            assertThat(bound.allowance()).isBetween(0.0, 1e-10 * optimum);
        }
    }

    /** All 21 pairs agree at the optimum. Reversing one sign loses 6 of them, twice. */
    @ParameterizedTest
    @MethodSource("all")
    void agreeingSignsAreProvedAndAReversedOneIsRefuted(Certificate certificate) {
        Operator operator = Stored.of(SIGNS, Matrix.of(7, 7, (i, j) -> i == j ? 0 : 1));
        assertThat(certificate.bound(at(operator, signs(0))).orElseThrow().value())
                .isBetween(21.0, 21 * (1 + 1e-8));
        assertThat(certificate.quickTest().attempt(at(operator, signs(0)))).isPresent();

        PlainCandidate reversed = at(operator, signs(4));
        assertThat(reversed.objective()).isEqualTo(9);
        assertThat(certificate.quickTest().attempt(reversed)).isEmpty();
        assertThat(certificate.refute(reversed).orElseThrow().point()).isEqualTo(signs(0));
    }

    @Test
    void anOfferedWitnessIsCheckedAndNotBelieved() {
        Operator operator = Stored.of(SIGNS, Matrix.of(7, 7, (i, j) -> i == j ? 0 : 1));
        PlainCandidate reversed = at(operator, signs(4));
        Witness boastful = new Witness(new double[] {-9, -9, -9, -9, -9, -9, -9}, Matrix.zeros(7, 1));
        PlainCandidate offered = new PlainCandidate(reversed.sum(), context, reversed.point(), Optional.of(boastful));
        assertThat(new AutoCertificate().attempt(offered)).isEmpty();
        assertThat(new AutoCertificate().bound(offered).orElseThrow().value()).isGreaterThanOrEqualTo(21);
    }

    /** The singular values are 3, 2 and 1, and the determinant is negative. */
    @ParameterizedTest
    @CsvSource({"STIEFEL, 6", "ROTATIONS, 4"})
    void aPairIsBoundedByItsSingularValuesWithTheSignThatItsManifoldAllows(Manifold.Kind kind, double optimum) {
        Matrix s = Matrix.of(6, 6, (i, j) -> Math.abs(i - j) != 3 ? 0 : i % 3 == 2 ? -1 : 3 - i % 3);
        Matrix identities = Matrix.of(6, 3, (i, j) -> i % 3 == j ? 1 : 0);
        Candidate candidate = PlainCandidate.of(Stored.of(Blocks.of(3, 3), s), identities, kind, context);
        for (Certificate certificate : List.of(new TenBergeCertificate(), new AutoCertificate())) {
            assertThat(certificate.bound(candidate).orElseThrow().value()).isBetween(optimum, optimum + 1e-11);
        }
    }

    @Test
    void aZeroMatrixIsBoundedByZero() {
        Candidate candidate = at(Stored.of(SIGNS, Matrix.zeros(7, 7)), signs(3));
        assertThat(all())
                .allSatisfy(certificate -> assertThat(
                                certificate.bound(candidate).orElseThrow().value())
                        .isZero());
    }
}
