package org.otsm.cryoem;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;

/** RELION's angles in degrees: R = Rz(rot)·Ry(tilt)·Rz(psi). */
record EulerAngles(double rot, double tilt, double psi) {
    /** Takes psi from what rot leaves, so that the two agree even where the tilt makes rot arbitrary. */
    static EulerAngles of(Matrix r) {
        double rot = Math.toDegrees(Math.atan2(r.get(1, 2), r.get(0, 2)));
        Matrix rest = about(0, 1, -rot).times(r);
        return new EulerAngles(
                rot,
                Math.toDegrees(Math.atan2(Math.abs(rest.get(0, 2)), rest.get(2, 2))),
                Math.toDegrees(Math.atan2(rest.get(1, 0), rest.get(1, 1))));
    }

    Matrix rotation() {
        return about(0, 1, rot).times(about(2, 0, tilt)).times(about(0, 1, psi));
    }

    /** Returns the rotation that turns one axis towards another. */
    private static Matrix about(int from, int towards, double degrees) {
        MatrixBuffer r = Matrix.identity(3, 3).toBuffer();
        double angle = Math.toRadians(degrees);
        r.set(from, from, Math.cos(angle));
        r.set(towards, towards, Math.cos(angle));
        r.set(towards, from, Math.sin(angle));
        r.set(from, towards, -Math.sin(angle));
        return r.freeze();
    }
}
