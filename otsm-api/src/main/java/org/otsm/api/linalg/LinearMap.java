package org.otsm.api.linalg;

/** A symmetric matrix known by its products. */
@FunctionalInterface
public interface LinearMap {
    /** Overwrites {@code target} with the matrix times {@code x}. The two have one shape and are distinct. */
    void multiply(MatrixView x, MatrixBuffer target);
}
