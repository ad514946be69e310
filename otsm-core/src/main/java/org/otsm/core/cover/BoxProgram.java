package org.otsm.core.cover;

import java.util.Arrays;
import java.util.Optional;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Covering;

/**
 * Finds the mixture of cuts with the lowest bound on a box. That bound is the largest of c + (m/2)⟨M, A + Σ uₜGₜ⟩ over u in
 * a cube, with a term Gₜ for each entry of V and each pair of its rows; so the best mixture solves a linear program. It
 * serves one thread, while the pool does not change.
 */
final class BoxProgram {
    private static final int MOST_STEPS = 100;

    /** The program ends when no cut could lower the bound by this share of its excess over the target. */
    private static final double NEAR = 0.02;

    /**
     * What was found on a box.
     *
     * @param uncovered orthonormal normals of the subspace at which the bound is reached, if no single cut is low enough there
     * @param entry the entry of V whose halving gains most
     */
    record Finding(double bound, Covering.Leaf mixture, Optional<Matrix> uncovered, int entry) {}

    private final CutPool pool;
    private final int rank;
    private final int width;
    private final int directions;
    private final DualSimplex simplex;

    /** The columns of N and of J, and the columns of E. */
    private final double[][] normals;

    private final double[][] damped;
    private final double[][] rest;

    /** A and the Gₜ, packed. */
    private final double[] base;

    private final double[][] terms;
    private final double[] packed;
    private final double[] coefficients;
    private final double[] slopes;
    private final double[] values;

    BoxProgram(CutPool pool, int rank, int width) {
        this.pool = pool;
        this.rank = rank;
        this.width = width;
        directions = width - rank;
        normals = new double[directions][width];
        damped = new double[directions][width];
        rest = new double[width][width];
        base = new double[CutPool.packed(width, 0)];
        terms = new double[rank * directions + CutPool.packed(directions - 1, 0)][base.length];
        packed = base.clone();
        coefficients = base.clone();
        slopes = new double[terms.length];
        values = new double[pool.size()];
        simplex = new DualSimplex(terms.length);
    }

    Finding assess(Cell cell, double target, double margin) {
        model(cell);
        Covering.Leaf mixture = solve(target, margin);
        double bound = 0;
        Arrays.fill(coefficients, 0);
        for (int k = 0; k < mixture.size(); k++) {
            bound += mixture.weight(k) * pool.constant(mixture.cut(k));
            pool.addCoefficients(mixture.cut(k), mixture.weight(k), coefficients);
        }
        bound += dot(coefficients, base);
        for (double[] term : terms) {
            bound += Math.abs(dot(coefficients, term));
        }
        if (bound <= target) {
            return new Finding(bound, mixture, Optional.empty(), 0);
        }
        int entry = entryToHalve(cell);
        return new Finding(bound, mixture, uncovered(cell, target), entry);
    }

    /** Works with z less the target, which keeps its digits. */
    private Covering.Leaf solve(double target, double margin) {
        int first = pool.lowest(base, values);
        loadSlopes(first);
        simplex.start(first, values[first] - target, slopes);
        for (int step = 0; step < MOST_STEPS && simplex.value() > -1e-3 * margin; step++) {
            if (simplex.addSide()) {
                continue;
            }
            System.arraycopy(base, 0, packed, 0, base.length);
            for (int t = 0; t < terms.length; t++) {
                add(packed, simplex.coordinate(t), terms[t]);
            }
            int lowest = pool.lowest(packed, values);
            double excess = simplex.value() - (values[lowest] - target);
            loadSlopes(lowest);
            if (!(excess > NEAR * Math.abs(simplex.value()) + 1e-5 * margin) || !simplex.add(lowest, slopes, excess)) {
                break;
            }
        }
        return simplex.mixture(first);
    }

    private void loadSlopes(int cut) {
        Arrays.fill(coefficients, 0);
        pool.addCoefficients(cut, 1, coefficients);
        for (int t = 0; t < terms.length; t++) {
            slopes[t] = dot(coefficients, terms[t]);
        }
    }

    /** Computes J, E, A = EE′ + Σ (HH′)ⱼⱼJⱼJⱼ′ and the terms. */
    private void model(Cell cell) {
        setNormals(cell, 0);
        damp(cell);
        Arrays.fill(base, 0);
        for (int b = 0; b < width; b++) {
            Arrays.fill(rest[b], 0);
            rest[b][b] = 1;
            for (int j = 0; j < directions; j++) {
                add(rest[b], -normals[j][b], damped[j]);
            }
            addSymmetric(base, 0.5, rest[b], rest[b]);
        }
        for (double[] term : terms) {
            Arrays.fill(term, 0);
        }
        for (int j = 0, pair = rank * directions; j < directions; j++) {
            addSymmetric(base, spread(cell, j, j) / 2, damped[j], damped[j]);
            for (int a = 0; a < rank; a++) {
                addSymmetric(terms[j * rank + a], cell.halfWidths[j * rank + a], damped[j], rest[cell.order[a]]);
            }
            for (int l = 0; l < j; l++) {
                addSymmetric(terms[pair++], spread(cell, j, l), damped[j], damped[l]);
            }
        }
    }

    /** Sets N(V) at the centre for the reach 0, and at the program's vertex for 1. */
    private void setNormals(Cell cell, int reach) {
        for (int j = 0; j < directions; j++) {
            Arrays.fill(normals[j], 0);
            normals[j][cell.order[rank + j]] = 1;
            for (int a = 0, entry = j * rank; a < rank; a++, entry++) {
                normals[j][cell.order[a]] =
                        -cell.centre[entry] - (reach == 0 ? 0 : cell.halfWidths[entry] * vertex(entry));
            }
        }
    }

    private double vertex(int entry) {
        double u = simplex.coordinate(entry);
        return u > 1 ? 1 : u < -1 ? -1 : Double.isNaN(u) ? 0 : u;
    }

    /** Solves J(N′N + diag(HH′)) = N by elimination. */
    private void damp(Cell cell) {
        double[][] system = new double[directions][directions];
        for (int j = 0; j < directions; j++) {
            System.arraycopy(normals[j], 0, damped[j], 0, width);
            for (int l = 0; l < directions; l++) {
                system[j][l] = dot(normals[j], normals[l]) + (j == l ? spread(cell, j, j) : 0);
            }
        }
        for (int j = 0; j < directions; j++) {
            for (int l = 0; l < directions; l++) {
                double factor = (l == j ? 1 - system[j][j] : -system[l][j]) / system[j][j];
                add(system[l], factor, system[j]);
                add(damped[l], factor, damped[j]);
            }
        }
    }

    /** Returns (HH′)ⱼₗ. */
    private double spread(Cell cell, int j, int l) {
        double sum = 0;
        for (int a = 0; a < rank; a++) {
            sum += cell.halfWidths[j * rank + a] * cell.halfWidths[l * rank + a];
        }
        return sum;
    }

    /** Returns the entry with the largest Hⱼₐ²·[Cⱼⱼ(2 − uⱼₐ²) + (E′ME)ₐₐ‖Jⱼ‖²uⱼₐ²], for the mixture's M. */
    private int entryToHalve(Cell cell) {
        double[] curvatures = new double[directions];
        double floor = Double.MIN_NORMAL;
        for (int j = 0; j < directions; j++) {
            curvatures[j] = quadratic(damped[j]);
            floor = Math.max(floor, 1e-3 * curvatures[j]);
        }
        int best = 0;
        double most = -1;
        for (int a = 0; a < rank; a++) {
            double along = quadratic(rest[cell.order[a]]);
            for (int j = 0, entry = a; j < directions; j++, entry += rank) {
                double square = vertex(entry) * vertex(entry);
                double gain = cell.halfWidths[entry]
                        * cell.halfWidths[entry]
                        * ((curvatures[j] + floor) * (2 - square) + along * dot(damped[j], damped[j]) * square);
                best = gain > most ? entry : best;
                most = Math.max(most, gain);
            }
        }
        return best;
    }

    private double quadratic(double[] x) {
        Arrays.fill(packed, 0);
        addSymmetric(packed, 0.5, x, x);
        return dot(coefficients, packed);
    }

    private Optional<Matrix> uncovered(Cell cell, double target) {
        setNormals(cell, 1);
        Arrays.fill(packed, 0);
        for (int a = 0; a < width; a++) {
            packed[CutPool.packed(a, a)] = 1;
        }
        for (int j = 0; j < directions; j++) {
            for (int l = 0; l < j; l++) {
                add(normals[j], -dot(normals[j], normals[l]), normals[l]);
            }
            add(normals[j], 1 / Math.sqrt(dot(normals[j], normals[j])) - 1, normals[j]);
            addSymmetric(packed, -0.5, normals[j], normals[j]);
        }
        return values[pool.lowest(packed, values)] > target
                ? Optional.of(Matrix.ofRows(normals).transpose())
                : Optional.empty();
    }

    /** Adds a multiple of xy′ + yx′ to a packed matrix. */
    private static void addSymmetric(double[] target, double factor, double[] x, double[] y) {
        for (int a = 0, e = 0; a < x.length; a++) {
            double ofX = factor * x[a];
            double ofY = factor * y[a];
            for (int b = 0; b <= a; b++) {
                target[e++] += ofX * y[b] + ofY * x[b];
            }
        }
    }

    private static void add(double[] target, double factor, double[] x) {
        for (int e = 0; e < target.length; e++) {
            target[e] += factor * x[e];
        }
    }

    private static double dot(double[] a, double[] b) {
        return DualSimplex.dot(a, b, a.length);
    }
}
