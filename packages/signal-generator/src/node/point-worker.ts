import { type PointLimits, PointToPoint } from '../point-to-point.js';
import { serveSender } from './serve-sender.js';

serveSender((limits: PointLimits) => new PointToPoint(limits));
