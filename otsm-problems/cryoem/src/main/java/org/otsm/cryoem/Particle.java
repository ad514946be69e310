package org.otsm.cryoem;

import java.util.OptionalDouble;

/**
 * One image of a list, and where its pixels are.
 *
 * @param row its place in the list, from 0
 * @param name its name
 * @param stack its file
 * @param index its section, from 0
 * @param pixelSize in ångström, if any file gives it
 * @param originX the shift in pixels that would bring the particle to the middle, along x
 * @param originY the same along y
 */
record Particle(
        int row, ImageName name, MrcFile stack, int index, OptionalDouble pixelSize, double originX, double originY) {}
