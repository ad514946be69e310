package org.otsm.cert;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Witness;

/** Decides matrix inequalities with no rounding at all. */
final class Exact {
    private Exact() {}

    /** Returns whether (1 + excess)X + level·I − S is positive definite, by the signs of its leading minors (Bareiss 1968). */
    static boolean dominates(Witness witness, double excess, double level, Stored operator) {
        Blocks blocks = operator.blocks();
        Matrix factor = witness.factor();
        int order = blocks.dimension();
        BigDecimal growth = BigDecimal.ONE.add(new BigDecimal(excess));
        BigDecimal[][] a = new BigDecimal[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                BigDecimal x = new BigDecimal(i == j ? witness.shift(blocks.containing(i)) : 0);
                for (int k = 0; k < factor.columns() && blocks.containing(i) == blocks.containing(j); k++) {
                    x = x.add(new BigDecimal(factor.get(i, k)).multiply(new BigDecimal(factor.get(j, k))));
                }
                a[i][j] = x.multiply(growth)
                        .add(new BigDecimal(i == j ? level : 0))
                        .subtract(new BigDecimal(operator.s().get(i, j)));
            }
        }
        return hasPositiveMinors(wholeNumbers(a));
    }

    private static BigInteger[][] wholeNumbers(BigDecimal[][] lower) {
        int digits = 0;
        for (int i = 0; i < lower.length; i++) {
            for (int j = 0; j <= i; j++) {
                digits = Math.max(digits, lower[i][j].scale());
            }
        }
        BigInteger[][] whole = new BigInteger[lower.length][lower.length];
        for (int i = 0; i < lower.length; i++) {
            for (int j = 0; j <= i; j++) {
                whole[i][j] = lower[i][j].movePointRight(digits).toBigIntegerExact();
            }
        }
        return whole;
    }

    private static boolean hasPositiveMinors(BigInteger[][] a) {
        BigInteger previous = BigInteger.ONE;
        for (int k = 0; k < a.length; k++) {
            if (a[k][k].signum() <= 0) {
                return false;
            }
            for (int i = k + 1; i < a.length; i++) {
                for (int j = k + 1; j <= i; j++) {
                    a[i][j] = a[i][j].multiply(a[k][k])
                            .subtract(a[i][k].multiply(a[j][k]))
                            .divide(previous);
                }
            }
            previous = a[k][k];
        }
        return true;
    }
}
