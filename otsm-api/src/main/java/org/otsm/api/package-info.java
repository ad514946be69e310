/** What every user meets: a {@link org.otsm.api.Problem}, the options of a run, and its result. */
package org.otsm.api;
