import { createApi } from '@main/api';
import { installationAt } from '@main/api/installation';
import { startApplication } from './application';

// Not awaited: Electron becomes ready only after its entry module has been evaluated.
void startApplication(createApi, installationAt());
