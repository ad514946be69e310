org.otsm.cryoem.command.SimulateTool
