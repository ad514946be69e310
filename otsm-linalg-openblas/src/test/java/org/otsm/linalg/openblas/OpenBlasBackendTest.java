package org.otsm.linalg.openblas;

import org.otsm.api.linalg.Backend;
import org.otsm.testkit.BackendContract;

class OpenBlasBackendTest extends BackendContract {
    @Override
    protected Backend backend() {
        return new OpenBlasBackend();
    }
}
