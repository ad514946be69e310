package org.otsm.cryoem;

import org.otsm.api.linalg.Matrix;
import org.otsm.cryoem.fourier.Pose;

/** RELION's angles in degrees: R = Rz(rot)·Ry(tilt)·Rz(psi). */
record EulerAngles(double rot, double tilt, double psi) {
    /** Takes psi from what rot leaves, so that the two agree even where the tilt makes rot arbitrary. */
    static EulerAngles of(Matrix r) {
        double rot = Math.toDegrees(Math.atan2(r.get(1, 2), r.get(0, 2)));
        Matrix rest = Pose.about(2, -rot).times(r);
        return new EulerAngles(
                rot,
                Math.toDegrees(Math.atan2(Math.abs(rest.get(0, 2)), rest.get(2, 2))),
                Math.toDegrees(Math.atan2(rest.get(1, 0), rest.get(1, 1))));
    }

    Matrix rotation() {
        return Pose.about(2, rot).times(Pose.about(1, tilt)).times(Pose.about(2, psi));
    }
}
