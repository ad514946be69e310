package org.otsm.cryoem.lines;

import java.util.function.IntBinaryOperator;

/**
 * Each pair's common line, and how far the two images lie apart along it.
 *
 * @param images the number of images
 * @param rays the number of rays in a full circle
 * @param ray gives for the images i and j the ray cᵢⱼ in i, or −1 if they have no line
 * @param shift gives for i &lt; j the pixels sᵢⱼ, which are oᵢ·cᵢⱼ − oⱼ·cⱼᵢ for the origins o
 */
public record ShiftedLines(int images, int rays, IntBinaryOperator ray, IntBinaryOperator shift) {}
