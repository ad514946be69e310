/** The mathematical problem: S as an operator, its blocks, and the manifold of each. */
package org.otsm.api.model;
