import { type MotionLimits, MotionPlanner } from '@burin/planner/timing';
import { serveSender } from '@burin/signal-generator/node';

serveSender((limits: MotionLimits) => new MotionPlanner(limits));
