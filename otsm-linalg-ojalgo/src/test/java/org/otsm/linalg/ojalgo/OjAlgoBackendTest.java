package org.otsm.linalg.ojalgo;

import org.otsm.api.linalg.Backend;
import org.otsm.testkit.BackendContract;

class OjAlgoBackendTest extends BackendContract {
    @Override
    protected Backend backend() {
        return new OjAlgoBackend();
    }
}
