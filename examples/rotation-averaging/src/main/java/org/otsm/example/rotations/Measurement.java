package org.otsm.example.rotations;

import org.otsm.api.linalg.Matrix;

/** A measured Rᵢ′Rⱼ between two nodes, which count from 0. */
record Measurement(int from, int to, Matrix rotation) {
    Measurement reversed() {
        return new Measurement(to, from, rotation.transpose());
    }
}
