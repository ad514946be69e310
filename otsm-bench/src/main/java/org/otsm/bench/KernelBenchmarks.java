package org.otsm.bench;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ddot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.DoublePointer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.otsm.api.Bound;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Sweep;
import org.otsm.api.model.TraceSum;
import org.otsm.core.Otsm;

/** JMH benchmarks of the work on the workload genes, and of OpenBLAS alone on a matrix of that size. */
@BenchmarkMode(Mode.AverageTime)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class KernelBenchmarks {
    /** The problem and its optimum. */
    @State(Scope.Benchmark)
    public static class Genes {
        final Otsm otsm = Otsm.builder().build();
        final Workload workload = new Workload("genes");
        final TraceSum sum = otsm.solve(session -> TraceSum.of(
                session.denseOperator(workload.blocks(), workload.matrix(), false), 3, session.manifold("stiefel")));
        final Matrix optimum = otsm.solve(session -> session.explore(sum));
        final MatrixBuffer buffer = optimum.toBuffer();
        final Sweep sweep = sum.operator().sweep(optimum.toBuffer());
        final List<Matrix> blocks = IntStream.range(0, sum.blocks().count())
                .mapToObj(i -> sum.blocks().rowsOf(optimum, i))
                .toList();
        final List<MatrixBuffer> targets = blocks.stream().map(Matrix::toBuffer).toList();

        /** Ends the threads. */
        @TearDown
        public void close() {
            otsm.close();
        }
    }

    /** A matrix outside the heap. */
    @State(Scope.Benchmark)
    public static class Native {
        final int order = new Workload("genes").blocks().dimension();
        final DoublePointer entries = new DoublePointer((long) order * order).zero();
    }

    /** A positive definite one, written afresh before each call. */
    @State(Scope.Benchmark)
    public static class Definite extends Native {
        /** Writes it. */
        @Setup(Level.Invocation)
        public void fill() {
            double[] column = new double[order];
            for (int j = 0; j < order; j++) {
                Arrays.fill(column, 1);
                column[j] = order;
                entries.position((long) j * order).put(column).position(0);
            }
        }
    }

    /** Reads each entry once, on all cores. */
    @Benchmark
    public double stream(Native matrix) {
        int half = matrix.order * matrix.order / 2;
        return cblas_ddot(half, matrix.entries, 1, matrix.entries.getPointer(half), 1);
    }

    /** Multiplies S by the point. */
    @Benchmark
    public void product(Genes genes) {
        genes.sum.operator().multiply(genes.optimum, genes.buffer);
    }

    /** Makes the operator's part of one sweep. */
    @Benchmark
    public void sweep(Genes genes) {
        genes.sweep.begin();
        for (int i = 0; i < genes.blocks.size(); i++) {
            genes.sweep.couple(i, genes.targets.get(i));
            genes.sweep.move(i, genes.blocks.get(i));
        }
    }

    /** Factors a matrix that is already in place. */
    @Benchmark
    public int cholesky(Definite matrix) {
        return LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, (byte) 'L', matrix.order, matrix.entries, matrix.order);
    }

    /** Judges the optimum: its gradient, the witness and the proof. */
    @Benchmark
    public Bound certificate(Genes genes) {
        return genes.otsm
                .solve(session -> session.solve(genes.sum), WarmStudy.SAME_WORK.withCheckedPoint(genes.optimum))
                .bound()
                .orElseThrow();
    }
}
