/**
 * The mathematical problem. An operator for S, its blocks and their manifolds make a {@link org.otsm.api.model.TraceSum}, which a problem hands to its
 * session. A witness or a covering comes back as the proof of its bound.
 */
package org.otsm.api.model;
